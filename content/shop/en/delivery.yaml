title: Delivery
order: 1
placeholders:
  headless-main:
    - component: Title
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">Parcels leave with the Tuesday ferry.</p>
          <p>You can also fetch yours at the yard. See <a href="/">what we have</a>.</p>
