headless-header:
  - component: RichText
    params: { GridParameters: col, Styles: brand }
    fields:
      Text: |
        <a href="/"><img src="/favicon.svg" alt="" width="36" height="36">Skarv</a>
  - component: Navigation
    params: { GridParameters: col-auto order-last order-md-0 }
  - component: RichText
    params: { GridParameters: col-auto px-0 px-md-3, Styles: languages }
    fields:
      Text: |
        <a href="/en" lang="en" aria-label="English" aria-current="true">EN</a>
        <a href="/da-DK" lang="da-DK" aria-label="Dansk">DA</a>
        <a href="/fr-CA" lang="fr-CA" aria-label="Français">FR</a>
headless-footer:
  - component: RichText
    params: { GridParameters: col-md-4 }
    fields:
      Text: |
        <h2>Skarv Kayak Works</h2>
        <p>Beddingen 4<br>5999 Havnø</p>
  - component: RichText
    params: { GridParameters: col-md-4 }
    fields:
      Text: |
        <h2>About this site</h2>
        <p>Skarv is invented. This is the demo of Masthead, a rendering host for
        Sitecore.</p>
  - component: RecentlyViewed
    params: { GridParameters: col-md-4 }
