title: Guided trips
order: 2
fields:
  NavigationTitle: Trips
placeholders:
  headless-main:
    - component: Title
    - component: RichText
      params: { GridParameters: col-lg-8 }
      fields:
        Text: |
          <p class="lead">Never more than six guests to a guide. Boats, dry suits and meals
          are included, and the weather has the last word.</p>
    - component: ChildPages
