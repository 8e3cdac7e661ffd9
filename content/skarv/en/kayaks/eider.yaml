title: Eider
order: 2
fields:
  Summary: 'A steady double for families, photographers and unequal arms.'
  Thumbnail:
    src: /-/media/eider.jpg
    alt: 'A blue kayak for two, seen from above'
    width: 1200
    height: 800
placeholders:
  headless-main:
    - component: Title
    - component: Image
      params: { FieldNames: Banner }
      fields:
        Image:
          src: /-/media/eider.jpg
          alt: 'A blue kayak for two, seen from above'
          width: 1200
          height: 800
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">A steady double that two people can still lift.</p>
          <p>The cockpits are far enough apart that paddles never meet, so nobody has to keep
          time. A flat run amidships makes the Eider calm enough for a child, a camera or a
          fishing line.</p>
          <h2>Try it for a week</h2>
          <p>We use Eiders on the <a href="/trips/island-week">island week</a>. If you order
          one afterwards, the trip comes off the price.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>In figures</h2>
                <table>
                <tr><th scope="row">Length</th><td>610 cm</td></tr>
                <tr><th scope="row">Beam</th><td>68 cm</td></tr>
                <tr><th scope="row">Weight</th><td>29 kg</td></tr>
                <tr><th scope="row">Price</th><td>DKK 44,000</td></tr>
                </table>
                <p><a class="button" href="/contact">Book a trial</a></p>
