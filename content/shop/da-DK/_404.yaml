title: Det har vi ikke på lager
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/boathouse.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">404</p>
          <h1>Det har vi ikke på lager</h1>
          <p class="lead">Butikken har intet på denne adresse.</p>
        PromoLink: { href: /, text: Tilbage til butikken }
