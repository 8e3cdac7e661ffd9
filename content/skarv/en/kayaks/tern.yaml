title: Tern
order: 1
fields:
  Summary: 'A fast single for open water, with room for ten days of food.'
  Thumbnail:
    src: /-/media/tern.jpg
    alt: 'A slim orange kayak, seen from above'
    width: 1200
    height: 800
placeholders:
  headless-main:
    - component: Title
    - component: Image
      params: { FieldNames: Banner }
      fields:
        Image:
          src: /-/media/tern.jpg
          alt: 'A slim orange kayak, seen from above'
          width: 1200
          height: 800
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">A fast single for open water and long days.</p>
          <p>The Tern has a low stern deck that keeps out of the wind, and hard chines that
          let you steer with a tilt of the hip. It holds a course in a following sea, and
          carries food and shelter for ten days.</p>
          <h2>Fitted to you</h2>
          <p>We measure you in the workshop, then place the bulkhead and carve the seat to
          match. Allow twelve weeks from order to launch.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>In figures</h2>
                <table>
                <tr><th scope="row">Length</th><td>535 cm</td></tr>
                <tr><th scope="row">Beam</th><td>53 cm</td></tr>
                <tr><th scope="row">Weight</th><td>18 kg</td></tr>
                <tr><th scope="row">Price</th><td>DKK 31,500</td></tr>
                </table>
                <p><a class="button" href="/contact">Book a trial</a></p>
