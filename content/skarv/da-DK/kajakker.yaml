title: Vores kajakker
order: 1
translationOf: /kayaks
fields:
  NavigationTitle: Kajakker
placeholders:
  headless-main:
    - component: Title
    - component: RichText
      params: { GridParameters: col-lg-8 }
      fields:
        Text: |
          <p class="lead">Begge er bygget af krydsfiner og beklædt med glasvæv. De vejer
          mindre end plastbåde, og du kan lappe dem på en strand.</p>
    - component: Container
      placeholders:
        container-{*}:
          - component: Promo
            params: { FieldNames: WithText, GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/tern.jpg
                alt: 'En slank, orange kajak set oppefra'
                width: 1200
                height: 800
              PromoText: |
                <h2>Tern</h2>
                <p>En hurtig ener til åbent vand, med plads til ti dages proviant.</p>
              PromoText2: |
                <p><strong>535 cm, 18 kg, 31.500 kr.</strong></p>
          - component: Promo
            params: { FieldNames: WithText, GridParameters: col-md-6 }
            fields:
              PromoIcon:
                src: /-/media/eider.jpg
                alt: En blå toerkajak set oppefra
                width: 1200
                height: 800
              PromoText: |
                <h2>Eider</h2>
                <p>En stabil toer til familier, fotografer og ulige stærke arme.</p>
              PromoText2: |
                <p><strong>610 cm, 29 kg, 44.000 kr.</strong></p>
