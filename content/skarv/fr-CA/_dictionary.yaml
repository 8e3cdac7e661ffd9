site.title: Skarv
page.skip: Aller au contenu
navigation.main: Menu principal
navigation.menu: Menu
recently-viewed.heading: Vu récemment
breadcrumb.label: Fil d’Ariane
breadcrumb.home: Accueil
languages.label: Langue
