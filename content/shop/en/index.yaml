title: Gear from the yard
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/boathouse.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">Skarv Shop</p>
          <h1>Gear from the yard</h1>
          <p class="lead">Paddles and spray decks, made in the same shed as the boats.</p>
        PromoLink: { href: /delivery, text: How we deliver }
