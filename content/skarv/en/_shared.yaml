headless-header:
  - component: RichText
    params: { GridParameters: col, Styles: brand }
    fields:
      Text: |
        <a href="/"><img src="/favicon.svg" alt="" width="36" height="36">Skarv</a>
  - component: Navigation
    params: { GridParameters: col-auto order-last order-md-0 }
  - component: LanguageSwitcher
    params: { GridParameters: col-auto px-0 px-md-3, FieldNames: Short }
headless-main:
  - component: Breadcrumb
headless-footer:
  - component: RichText
    params: { GridParameters: col-md-3 }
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
  - component: LinkList
    params: { GridParameters: col-6 col-md-2 }
    fields:
      Title: The yard
      Links:
        - { href: /about, text: Our story }
        - { href: /about/people, text: People }
        - { href: /news, text: News }
        - { href: /search, text: Search }
        - { href: /shop, text: Shop }
        - { href: /contact, text: Contact }
  - component: RecentlyViewed
    params: { GridParameters: col-6 col-md-3 }
