title: Kayaks de mer et excursions guidées
fields:
  Description: Des kayaks de mer faits à la main et des excursions en petits groupes.
  OpenGraphImage: { src: /-/media/dawn.jpg, width: 1200, height: 800 }
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon:
          src: /-/media/lake.jpg
          alt: Un kayak rouge sur un lac de montagne
          width: 1200
          height: 800
        PromoText: |
          <p class="eyebrow">Construits à Havnø depuis 1987</p>
          <h1>Des kayaks pour prendre le large</h1>
          <p class="lead">Nous construisons à la main quarante kayaks de mer par année, et les
          livrons au Canada au printemps et à l’automne.</p>
        PromoLink: { href: /excursions, text: Voir les excursions }
    - component: Container
      placeholders:
        container-{*}:
          - component: Promo
            params: { GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/islands.jpg
                alt: Un kayak approche d’une île au crépuscule
                width: 1200
                height: 800
              PromoText: |
                <h2>En groupes de six</h2>
                <p>Une journée, une fin de semaine ou sept jours. Nous apportons les bateaux, les
                cartes et le café.</p>
              PromoLink: { href: /excursions, text: Choisir une excursion }
          - component: Promo
            params: { GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/boathouse.jpg
                alt: Un hangar à bateaux rouge et son quai
                width: 1200
                height: 800
              PromoText: |
                <h2>Visitez l’atelier</h2>
                <p>Nos portes sont ouvertes le vendredi. Assistez à la pose d’un pont, puis essayez
                un bateau.</p>
              PromoLink: { href: /à-propos, text: Notre histoire }
