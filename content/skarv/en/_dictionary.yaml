site.title: Skarv
page.skip: Skip to the content
navigation.menu: Menu
recently-viewed.heading: Recently viewed
