title: This page has drifted off
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/islands.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">404</p>
          <h1>This page has drifted off</h1>
          <p class="lead">There is nothing at this address. It may have moved, or the link may be old.</p>
        PromoLink: { href: /, text: Back to the home page }
