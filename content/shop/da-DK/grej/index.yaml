title: Grej
order: 0
translationOf: /gear
placeholders:
  headless-main:
    - component: Title
    - component: LinkList
      fields:
        Links:
          - { href: /grej/paddle, text: Pagaj }
          - { href: /grej/spray-deck, text: Skørt }
