hostName: klub.localhost
language: da-DK
redirects:
  - { from: /medlem, to: /bliv-medlem, keepLanguage: false }
