site.title: Skarv
page.skip: Aller au contenu
navigation.menu: Menu
recently-viewed.heading: Vu récemment
