title: Kajakklubben på Havnø
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon:
          src: /-/media/harbour.jpg
          alt: Tre kajakker forlader en lille havn
          width: 1200
          height: 800
        PromoText: |
          <p class="eyebrow">Kajakklubben på Havnø</p>
          <h1>Vi ror hver tirsdag, året rundt</h1>
          <p class="lead">Lån en båd, lær af de erfarne, og slut af i saunaen. De første tre
          aftener er gratis.</p>
        PromoLink: { href: /bliv-medlem, text: Bliv medlem }
    - component: Container
      placeholders:
        container-{*}:
          - component: Promo
            params: { GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/cliffs.jpg
                alt: Kajakker under hvide klinter
                width: 1200
                height: 800
              PromoText: |
                <h2>Ugens ture</h2>
                <p>Fra rolig aftentur i havnen til søndagens lange stræk.</p>
              PromoLink: { href: /kalender, text: Se kalenderen }
          - component: Promo
            params: { GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/boathouse.jpg
                alt: Et rødt bådehus med bro
                width: 1200
                height: 800
              PromoText: |
                <h2>Din egen nøgle</h2>
                <p>Når du er frigivet, kan du låne klubbens både døgnet rundt.</p>
              PromoLink: { href: /bliv-medlem, text: Sådan gør du }
