site.title: Skarv Klub
page.skip: Gå til indholdet
navigation.main: Hovedmenu
navigation.menu: Menu
recently-viewed.heading: Senest set
breadcrumb.label: Brødkrumme
breadcrumb.home: Forside
languages.label: Sprog
