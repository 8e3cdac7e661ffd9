title: Nous prenons l’eau
placeholders:
  headless-main:
    - component: Promo
      params: { Styles: hero }
      fields:
        PromoText: |
          <p class="eyebrow">500</p>
          <h1>Nous prenons l’eau</h1>
          <p class="lead">La page ne peut pas s’afficher pour le moment. Réessayez dans un instant.</p>
        PromoLink: { href: /, text: Retour à l’accueil }
