title: Cette page est partie à la dérive
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoIcon: { src: /-/media/islands.jpg, alt: '', width: 1200, height: 800 }
        PromoText: |
          <p class="eyebrow">404</p>
          <h1>Cette page est partie à la dérive</h1>
          <p class="lead">Il n’y a rien à cette adresse. La page a peut-être été déplacée.</p>
        PromoLink: { href: /, text: Retour à l’accueil }
