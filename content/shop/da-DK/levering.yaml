title: Levering
order: 1
translationOf: /delivery
placeholders:
  headless-main:
    - component: Title
    - component: RichText
      params: { GridParameters: col-lg-7 }
      fields:
        Text: |
          <p class="lead">Pakker sendes med tirsdagsfærgen.</p>
          <p>Du kan også hente din på værftet. Se, <a href="/">hvad vi har</a>.</p>
