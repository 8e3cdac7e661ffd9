title: Our kayaks
order: 1
fields:
  NavigationTitle: Kayaks
placeholders:
  headless-main:
    - component: Title
    - component: RichText
      params: { GridParameters: col-lg-8 }
      fields:
        Text: |
          <p class="lead">Both are built of okoume plywood and sheathed in glass. They weigh
          less than plastic boats, and you can mend them on a beach.</p>
    - component: ChildPages
