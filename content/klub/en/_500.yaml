title: We have taken on water
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoText: |
          <p class="eyebrow">500</p>
          <h1>We have taken on water</h1>
          <p class="lead">The page cannot be shown just now. Please try again in a moment.</p>
        PromoLink: { href: /, text: Back to the home page }
