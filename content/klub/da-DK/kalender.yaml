title: Kalender
order: 1
placeholders:
  headless-main:
    - component: Title
    - component: Image
      params: { FieldNames: Banner }
      fields:
        Image:
          src: /-/media/islands.jpg
          alt: En kajak nærmer sig en lejr i skumringen
          width: 1200
          height: 800
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">Mød op ved bådehuset et kvarter før. Tilmelding er ikke
          nødvendig.</p>
          <p>Blæser det mere end 10 m/s, bliver vi i havnen og øver redninger. Fra november
          til marts ror vi kun i tørdragt.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>Hver uge</h2>
                <table>
                <tr><th scope="row">Tirsdag 18.00</th><td>Aftentur for alle</td></tr>
                <tr><th scope="row">Torsdag 17.30</th><td>Teknik og rul</td></tr>
                <tr><th scope="row">Søndag 9.00</th><td>Langtur</td></tr>
                </table>
