from lifeplan.cli import main

main()
