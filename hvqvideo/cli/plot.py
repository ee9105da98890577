"""hvqvideo plot"""

import argparse

_SIZES = (4, 8, 16, 32)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    pictures = parser.add_subparsers(dest="picture", required=True, metavar="PICTURE")
    for name, (purpose, add_own) in _PICTURES.items():
        picture = pictures.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        add_own(picture)
        picture.add_argument(
            "-o", "--output", required=True, metavar="OUT.png", help="or - for standard output"
        )


def _frequency(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("clips", nargs="+", metavar="CLIP", help="footage to count")
    level = "0 pairs pixels; 1, 2 and 3 pair the codes of the level below (default: 0)"
    parser.add_argument("--level", type=int, choices=range(4), default=0, help=level)


def _partition(parser: argparse.ArgumentParser) -> None:
    _frequency(parser)
    bits = "the depth of the recursion (default: 8)"
    parser.add_argument("--bits", type=int, choices=range(1, 13), default=8, metavar="1..12", help=bits)


def _codebook(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("codebook", nargs="?", default="default", metavar="CODEBOOK", help="a file, `paper` or `default`")
    add("--size", type=int, choices=_SIZES, default=4, help="the side of a patch (default: 4)")
    book = "of a refined codebook: 0 intra, 2 inter, 4 later stages; 1 more above 4x4 (default: intra)"
    add("--book", type=int, metavar="N", help=book)
    either = parser.add_mutually_exclusive_group().add_argument
    either(
        "--doubled", action="store_true", help="enlarge the 4x4 entries, even if the file holds averaged ones"
    )
    either("--averaged", metavar="CLIP", help="average the patches of this footage")


def _quadtree(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN.hvq")
    parser.add_argument("--frame", type=int, default=0, metavar="N", help="counted from 0 (default: 0)")


_PICTURES = {
    "frequency": ("how often each pair of inputs reaches a table", _frequency),
    "partition": ("that map, cut into the table's codes", _partition),
    "codebook": ("a sheet of a codebook's entries", _codebook),
    "quadtree": ("a frame and its leaves: red intra, green inter, grey skipped", _quadtree),
}


def run(arguments: argparse.Namespace) -> int:
    from hvqvideo.cli import messages
    from hvqvideo.errors import UsageError
    from hvqvideo.media.write.file import OutputFile, is_stream
    from hvqvideo.media.write.png import encode_png
    from hvqvideo.plots import from_files

    if not (arguments.output.lower().endswith(".png") or is_stream(arguments.output)):
        raise UsageError(f"the picture is a PNG, so {arguments.output} should end in .png")
    named = [getattr(arguments, name, None) for name in ("input", "codebook", "averaged")]
    with OutputFile(arguments.output, inputs=filter(None, named + getattr(arguments, "clips", []))) as file:
        if arguments.picture == "quadtree":
            image = from_files.quadtree(arguments.input, arguments.frame)
        elif arguments.picture == "codebook":
            options = arguments.book, arguments.doubled, arguments.averaged
            image = from_files.sheet(arguments.codebook, _SIZES.index(arguments.size), *options)
        else:
            image = from_files.table_map(arguments.clips, arguments.level, getattr(arguments, "bits", None))
        file.write(encode_png(image))
    messages.say(f"wrote {file.name}, {image.shape[1]}x{image.shape[0]}")
    return 0
