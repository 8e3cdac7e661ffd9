title: Om Skarv
order: 2
translationOf: /about
fields:
  NavigationTitle: Om os
placeholders:
  headless-main:
    - component: Title
    - component: Container
      placeholders:
        container-{*}:
          - component: RichText
            params: { GridParameters: col-lg-6 }
            fields:
              Text: |
                <p class="lead">Skarven er en jævn fugl, der er meget god til havet. Sådan vil vi
                også gerne bygge.</p>
                <p>Værftet begyndte i 1987 på et vodloft, som fiskerne ikke længere brugte. Den
                første båd lækkede. Den anden sejler endnu og kommer hjem hver vinter for at få
                lak.</p>
                <h2>Repareret for livet</h2>
                <p>Vi reparerer enhver Skarv, uanset alder, for materialernes pris.</p>
          - component: Image
            params: { GridParameters: col-lg-6 }
            fields:
              Image:
                src: /-/media/boathouse.jpg
                alt: Et rødt bådehus med bro
                width: 1200
                height: 800
              ImageCaption: 'Værkstedet og broen, hvor hver båd bliver prøvet.'
