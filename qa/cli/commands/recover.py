"""Let a locked-out administrator back in: lift the lock, and print a link that sets a new password."""

from argparse import ArgumentParser, Namespace

from qa.cli.support import open_database
from qa.errors import CommandError

_DEFAULT_ADDRESS = "http://127.0.0.1:8000"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME", nargs="?", help="needed if there are several administrators")


def run(arguments: Namespace) -> None:
    open_database()
    from django.conf import settings
    from django.utils.translation import gettext as _

    from inspections.core import invitations
    from inspections.core.models import User

    administrators = list(User.objects.filter(is_superuser=True))
    if not administrators:
        raise CommandError(_("This server has no administrator yet. Create one."))
    named = list(User.objects.filter(username=arguments.username)) if arguments.username else administrators
    if len(named) != 1:
        names = ", ".join(one.username for one in administrators)
        raise CommandError(_("Name one of the administrators: %(names)s.") % {"names": names})
    code = invitations.recover(named[0])
    print(
        _("“%(name)s” can log in again. To choose a new password, open this link, which works once:")
        % {"name": named[0].username}
    )
    print((settings.PUBLIC_URL or _DEFAULT_ADDRESS) + invitations.path_of(code))
