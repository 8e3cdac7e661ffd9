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
    params: { GridParameters: col-md-4 }
    fields:
      Text: |
        <h2>Chantier Skarv</h2>
        <p>Beddingen 4<br>5999 Havnø</p>
  - component: RichText
    params: { GridParameters: col-md-4 }
    fields:
      Text: |
        <h2>À propos de ce site</h2>
        <p>Skarv est une entreprise fictive. Ce site est la démo de Masthead, un hôte de
        rendu pour Sitecore.</p>
  - component: RecentlyViewed
    params: { GridParameters: col-md-4 }
