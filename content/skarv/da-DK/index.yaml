title: Havkajakker og guidede ture
fields:
  Description: Håndbyggede havkajakker fra Havnø og guidede ture for små grupper.
  OpenGraphImage: { src: /-/media/dawn.jpg, width: 1200, height: 800 }
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon:
          src: /-/media/dawn.jpg
          alt: To kajakker passerer et fyr ved solopgang
          width: 1200
          height: 800
        PromoText: |
          <p class="eyebrow">Bygget på Havnø siden 1987</p>
          <h1>Kajakker til den lange vej rundt</h1>
          <p class="lead">Vi bygger havkajakker i hånden, fyrre om året, og guider små hold
          langs den kyst, hvor vi prøver dem af.</p>
        PromoLink: { href: /kajakker, text: Se kajakkerne }
      variants:
        spring:
          fields:
            PromoIcon:
              src: /-/media/cliffs.jpg
              alt: Kajakker under hvide klinter
              width: 1200
              height: 800
            PromoText: |
              <p class="eyebrow">Forårstilbud</p>
              <h1>Først på vandet i år</h1>
              <p class="lead">Bestil en dag under klinterne inden udgangen af april, og tag en ven
              gratis med.</p>
            PromoLink: { href: /kajakker, text: Se kajakkerne }
    - component: Container
      placeholders:
        container-{*}:
          - component: Promo
            params: { GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/tern.jpg
                alt: 'En slank, orange kajak set oppefra'
                width: 1200
                height: 800
              PromoText: |
                <h2>To skrog, ikke flere</h2>
                <p>Ét til de lange stræk alene og ét til at dele. Begge tilpasses den, der skal
                ro.</p>
              PromoLink: { href: /kajakker, text: Sammenlign dem }
          - component: Promo
            params: { GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/boathouse.jpg
                alt: Et rødt bådehus med bro
                width: 1200
                height: 800
              PromoText: |
                <h2>Besøg værftet</h2>
                <p>Porten står åben om fredagen. Se et dæk blive lagt, og prøv en båd fra broen.</p>
              PromoLink: { href: /om-os, text: Vores historie }
