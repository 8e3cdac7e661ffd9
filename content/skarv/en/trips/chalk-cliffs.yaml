title: The chalk cliffs
order: 2
fields:
  Summary: A day trip to a beach that only boats can reach.
  Thumbnail:
    src: /-/media/cliffs.jpg
    alt: Kayaks under white chalk cliffs
    width: 1200
    height: 800
placeholders:
  headless-main:
    - component: Title
    - component: Image
      params: { FieldNames: Banner }
      fields:
        Image:
          src: /-/media/cliffs.jpg
          alt: Kayaks under white chalk cliffs
          width: 1200
          height: 800
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">A day on water so pale that it seems lit from below.</p>
          <p>We launch early, while the sun is still on the cliffs, and follow them south to a
          beach that has no path down to it. Lunch is smoked herring and rye bread, and there
          is time to look for fossils.</p>
          <p>Take <a href="/trips/first-strokes">First strokes</a> beforehand if you are new
          to paddling.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>At a glance</h2>
                <table>
                <tr><th scope="row">When</th><td>Sundays, April to October</td></tr>
                <tr><th scope="row">Distance</th><td>14 km</td></tr>
                <tr><th scope="row">Price</th><td>DKK 950</td></tr>
                </table>
                <p><a class="button" href="/contact">Ask for a place</a></p>
