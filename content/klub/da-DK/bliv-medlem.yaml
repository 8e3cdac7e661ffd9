title: Bliv medlem
order: 2
placeholders:
  headless-main:
    - component: Title
    - component: Container
      placeholders:
        container-{*}:
          - component: RichText
            params: { GridParameters: col-lg-7 }
            fields:
              Text: |
                <p class="lead">Alle fra 12 år, der kan svømme 600 meter, er velkomne.</p>
                <p>Kom forbi en <a href="/kalender">tirsdag aften</a>, så finder vi en båd og en
                makker til dig. Efter begynderkurset og 50 kilometer med klubben bliver du frigivet
                og får din egen nøgle.</p>
          - component: Container
            params: { Styles: tinted, GridParameters: col-lg-5 }
            placeholders:
              container-{*}:
                - component: RichText
                  fields:
                    Text: |
                      <h2>Kontingent pr. år</h2>
                      <table>
                      <tr><th scope="row">Voksen</th><td>1.200 kr.</td></tr>
                      <tr><th scope="row">Under 25 år</th><td>600 kr.</td></tr>
                      <tr><th scope="row">Familie</th><td>2.400 kr.</td></tr>
                      </table>
