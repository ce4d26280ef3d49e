"""Print a new API token for a person."""

from argparse import ArgumentParser, Namespace

from qa.cli.support import open_database
from qa.errors import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME")
    parser.add_argument("--name", default="command line", help="what the token is for, as its owner's list shows it")


def run(arguments: Namespace) -> None:
    open_database()
    from django.utils.translation import gettext as _

    from inspections.core.models import User
    from inspections.core.tokens import issue_token

    user = User.objects.filter(username=arguments.username).first()
    if user is None:
        raise CommandError(_("Nobody has the user name “%(name)s”.") % {"name": arguments.username})
    if not user.is_active:
        raise CommandError(_("The account “%(name)s” is disabled.") % {"name": arguments.username})
    print(issue_token(user, arguments.name)[1])
