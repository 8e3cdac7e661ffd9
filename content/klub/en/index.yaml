title: The kayak club on Havnø
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon:
          src: /-/media/harbour.jpg
          alt: Three kayaks leave a small harbour
          width: 1200
          height: 800
        PromoText: |
          <p class="eyebrow">The kayak club on Havnø</p>
          <h1>We paddle every Tuesday, all year</h1>
          <p class="lead">Borrow a boat, learn from the old hands and finish in the sauna.
          Your first three evenings are free.</p>
        PromoLink: { href: /calendar, text: See the calendar }
