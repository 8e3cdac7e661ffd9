title: Grej fra værftet
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/boathouse.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">Skarv Shop</p>
          <h1>Grej fra værftet</h1>
          <p class="lead">Pagajer og skørter, lavet i samme skur som bådene.</p>
        PromoLink: { href: /levering, text: Sådan leverer vi }
