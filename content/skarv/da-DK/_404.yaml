title: Siden er drevet til søs
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/islands.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">404</p>
          <h1>Siden er drevet til søs</h1>
          <p class="lead">Der er intet på denne adresse. Siden kan være flyttet, eller linket kan være gammelt.</p>
        PromoLink: { href: /, text: Tilbage til forsiden }
