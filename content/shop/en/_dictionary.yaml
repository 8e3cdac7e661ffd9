site.title: Skarv Shop
