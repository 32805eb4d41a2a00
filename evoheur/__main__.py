from evoheur.cli.main import main

main()
