title: The people
fields:
  Description: The builders, guides and office hands of Skarv.
  Content: <p class="lead">Fourteen of us build the boats, lead the trips and answer the telephone.</p>
placeholders:
  headless-main:
    - component: Title
    - component: PageContent
      params: { GridParameters: col-lg-8 }
    - component: StaffDirectory
