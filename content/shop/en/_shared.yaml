headless-header:
  - component: RichText
    params: { GridParameters: col, Styles: brand }
    fields:
      Text: |
        <a href="/"><img src="/favicon.svg" alt="" width="36" height="36">Skarv Shop</a>
  - component: Navigation
    params: { GridParameters: col-auto order-last order-md-0 }
  - component: LanguageSwitcher
    params: { GridParameters: col-auto px-0 px-md-3, FieldNames: Short }
headless-main:
  - component: Breadcrumb
headless-footer:
  - component: RichText
    params: { GridParameters: col-md-6 }
    fields:
      Text: |
        <h2>About this site</h2>
        <p>The shop is a site of its own, in a folder of Skarv's host name. It sells nothing.</p>
