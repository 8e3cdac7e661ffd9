title: Vi tager vand ind
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoText: |
          <p class="eyebrow">500</p>
          <h1>Vi tager vand ind</h1>
          <p class="lead">Siden kan ikke vises lige nu. Prøv igen om et øjeblik.</p>
        PromoLink: { href: /, text: Tilbage til forsiden }
