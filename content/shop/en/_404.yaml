title: We do not stock this
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/boathouse.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">404</p>
          <h1>We do not stock this</h1>
          <p class="lead">The shop has nothing at this address.</p>
        PromoLink: { href: /, text: Back to the shop }
