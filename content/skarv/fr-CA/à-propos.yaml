title: À propos de Skarv
order: 2
translationOf: /about
fields:
  NavigationTitle: À propos
placeholders:
  headless-main:
    - component: Title
    - component: Container
      placeholders:
        container-{*}:
          - component: RichText
            params: { GridParameters: col-lg-6 }
            fields:
              Text: |
                <p class="lead">Skarv veut dire cormoran en danois : un oiseau modeste, très à
                l’aise en mer.</p>
                <p>Le chantier est né en 1987, dans un grenier à filets dont les pêcheurs ne se
                servaient plus. Le premier bateau prenait l’eau. Le deuxième navigue encore.</p>
                <h2>Réparés à vie</h2>
                <p>Nous réparons tout Skarv, quel que soit son âge, au prix des matériaux.</p>
          - component: Image
            params: { GridParameters: col-lg-6 }
            fields:
              Image:
                src: /-/media/boathouse.jpg
                alt: Un hangar à bateaux rouge et son quai
                width: 1200
                height: 800
              ImageCaption: 'L’atelier, et le quai où chaque bateau est essayé.'
