title: Gear
order: 0
placeholders:
  headless-main:
    - component: Title
    - component: LinkList
      fields:
        Links:
          - { href: /gear/paddle, text: Paddle }
          - { href: /gear/spray-deck, text: Spray deck }
