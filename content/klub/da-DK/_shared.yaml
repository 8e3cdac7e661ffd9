headless-header:
  - component: RichText
    params: { GridParameters: col, Styles: brand }
    fields:
      Text: |
        <a href="/"><img src="/favicon.svg" alt="" width="36" height="36">Skarv Klub</a>
  - component: Navigation
    params: { GridParameters: col-auto order-last order-md-0 }
  - component: LanguageSwitcher
    params: { GridParameters: col-auto px-0 px-md-3, FieldNames: Short }
headless-main:
  - component: Breadcrumb
headless-footer:
  - component: RichText
    params: { GridParameters: col-md-4 }
    fields:
      Text: |
        <h2>Skarv Klub</h2>
        <p>Beddingen 6<br>5999 Havnø</p>
  - component: RichText
    params: { GridParameters: col-md-4 }
    fields:
      Text: |
        <h2>Om dette site</h2>
        <p>Skarv er opdigtet. Dette er demoen af Masthead, en rendering host til
        Sitecore.</p>
  - component: RecentlyViewed
    params: { GridParameters: col-md-4 }
