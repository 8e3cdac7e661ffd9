site.title: Skarv Shop
page.skip: Gå til indholdet
navigation.main: Hovedmenu
navigation.menu: Menu
breadcrumb.label: Brødkrumme
breadcrumb.home: Forside
languages.label: Sprog
shop.reviews: '{count, plural, one {# anmeldelse} other {# anmeldelser}} af {name}'
