title: Island week
order: 3
fields:
  Summary: 'Six nights of camping, from one small island to the next.'
  Thumbnail:
    src: /-/media/islands.jpg
    alt: A kayak nears an island camp at dusk
    width: 1200
    height: 800
placeholders:
  headless-main:
    - component: Title
    - component: Image
      params: { FieldNames: Banner }
      fields:
        Image:
          src: /-/media/islands.jpg
          alt: A kayak nears an island camp at dusk
          width: 1200
          height: 800
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">Six nights, five islands, and everything you own in two hatches.</p>
          <p>The route is drawn each morning, after the forecast. Most days hold four hours of
          paddling, one crossing and a long evening. We camp, except on the fourth night, when
          there is an inn and a hot shower.</p>
          <p>By the end you will read a chart, plan around a current and pack a boat in ten
          minutes.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>At a glance</h2>
                <table>
                <tr><th scope="row">When</th><td>June to August</td></tr>
                <tr><th scope="row">Distance</th><td>About 110 km</td></tr>
                <tr><th scope="row">Price</th><td>DKK 6,800</td></tr>
                </table>
                <p><a class="button" href="/contact">Ask for a place</a></p>
