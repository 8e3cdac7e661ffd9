title: Calendar
order: 1
translationOf: /kalender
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
          <p class="lead">Come to the boathouse a quarter of an hour early. There is no need
          to book.</p>
          <p>In winds over 10 m/s we stay in the harbour and practise rescues. From November
          to March we paddle in dry suits only.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>Every week</h2>
                <table>
                <tr><th scope="row">Tuesday 18:00</th><td>Evening trip for all</td></tr>
                <tr><th scope="row">Thursday 17:30</th><td>Technique and rolling</td></tr>
                <tr><th scope="row">Sunday 9:00</th><td>Long trip</td></tr>
                </table>
