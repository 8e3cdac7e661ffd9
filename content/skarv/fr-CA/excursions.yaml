title: Excursions guidées
order: 1
translationOf: /trips
fields:
  NavigationTitle: Excursions
placeholders:
  headless-main:
    - component: Title
    - component: Image
      params: { FieldNames: Banner }
      fields:
        Image:
          src: /-/media/cliffs.jpg
          alt: Des kayaks sous des falaises de craie
          width: 1200
          height: 800
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">Jamais plus de six personnes par guide.</p>
          <p>Les bateaux, les combinaisons étanches et les repas sont compris. Il suffit de
          savoir nager 200 mètres, et d’accepter que la météo ait le dernier mot.</p>
    - component: Container
      params: { Styles: tinted, GridParameters: col-lg-5 }
      placeholders:
        container-{*}:
          - component: RichText
            fields:
              Text: |
                <h2>Au programme</h2>
                <table>
                <tr><th scope="row">Initiation</th><td>3 heures, 450 DKK</td></tr>
                <tr><th scope="row">Les falaises</th><td>1 jour, 950 DKK</td></tr>
                <tr><th scope="row">Les îles</th><td>7 jours, 6 800 DKK</td></tr>
                </table>
