"""What a program may rely on in the package, as one fact on each line. As a script, it prints them for a release."""

import importlib.util
import inspect
import os
import tempfile
import warnings

import numpy as np
import pandas as pd

import snndb

# Each is asked of a graph and of a store, with names that are integers and with names that are text.
QUESTIONS = [
    "info()",
    "nodes()",
    "edges()",
    "edges(0.2, 'jaccard')",
    "links()",
    "attributes()",
    "pairs()",
    "neighbors(node)",
    "similar(node)",
    "mutual()",
    "sweep()",
    "sweep('cosine')",
    "cluster(node)",
    "cluster(node, by='jaccard')",
    "cluster(node, 1)",
    "clusters(1)",
    "clusters(2, all=True)",
    "clusters('auto', 'cosine', summary=True)",
    "communities()",
    "communities(1.0, summary=True)",
    "compare('kind', 'kind')",
    "sql('SELECT * FROM scores')",
    "check()",
    "report()",
    "report().html",
    "export('graphml', 'g.graphml')",
    "to_scipy()",
    "to_scipy().data",
    "to_scipy('jaccard').data",
    "to_networkx()",
    "next(iter(subject.to_networkx().edges.values()))",
    "to_igraph()",
    "to_igraph().es[0].attributes()",
    "to_igraph().vs[0].attributes()",
]
QUESTIONS_OF_A_STORE = [
    "path",
    "communities(save='found')",
    "clusters(saved='found')",
    "add([(node, 9)])",
    "remove([(node, 9)])",
    "annotate({node: 1}, key='more')",
    "index('jaccard')",
    "compute()",
    "sql('SELECT * FROM clusterings', write=True)",
    "info()['sources'][0]",
    "close()",
]


def signature_facts(title, routine):
    parameters = inspect.signature(routine).parameters.values()
    required = [own.name for own in parameters if own.default is own.empty and "VAR" not in own.kind.name]
    yield f"{title} requires {required}"
    for place, own in enumerate(parameters):
        default = "" if own.default is own.empty else f"={own.default!r}"
        if own.kind == own.POSITIONAL_OR_KEYWORD:
            yield f"{title} takes {own.name}{default} at {place}"
        elif own.kind == own.KEYWORD_ONLY:
            yield f"{title} takes {own.name}{default}"
        else:
            yield f"{title} takes any {own.kind.name}"


def is_ours(member):
    return (getattr(member, "__module__", None) or "").startswith("snndb")


def name_facts(module, names):
    for name in names:
        title, item = f"{module.__name__}.{name}", getattr(module, name)
        yield f"{title} exists"
        if inspect.isfunction(item):
            yield from signature_facts(title, item)
        if not inspect.isclass(item):
            continue
        if issubclass(item, BaseException):
            yield from (f"{title} is a {base.__name__}" for base in item.__mro__[1:-2])
        yield from (f"{title} has {field}" for field in item.__annotations__)
        for member, routine in inspect.getmembers(item, inspect.isroutine):
            if is_ours(routine) and (member in ("__init__", "__enter__", "_repr_html_") or member[0] != "_"):
                yield from signature_facts(f"{title}.{member}", routine)


def result_facts(title, result):
    if isinstance(result, pd.DataFrame):
        # Which type holds text is up to the version of pandas.
        kinds = ["text" if pd.api.types.is_string_dtype(result[column]) else result[column].dtype for column in result]
        yield f"{title} has the columns {', '.join(map('{}: {}'.format, result.columns, kinds))}"
        yield from (f"{title} has the attrs {key}: {type(value).__name__}" for key, value in result.attrs.items())
    elif isinstance(result, dict):
        yield from (f"{title} has {key}: {type(value).__name__}" for key, value in result.items())
    elif isinstance(result, np.ndarray):
        yield f"{title} is an array of {result.dtype}"
    else:
        yield f"{title} is a {'Path' if isinstance(result, os.PathLike) else type(result).__name__}"


def answer_facts():
    pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (4, 5)]
    for names, name_of in ("integers", int), ("texts", "n{}".format):
        store = snndb.Graph([tuple(map(name_of, pair)) for pair in pairs]).save(f"{names}.db")
        store.annotate({name_of(number): "ab"[number % 2] for number in range(6)}, key="kind")
        store.export("graphml", "kinds.graphml")
        for subject, more in (snndb.read("kinds.graphml"), []), (store, QUESTIONS_OF_A_STORE):
            for question in QUESTIONS + more:
                code = question if "subject" in question else f"subject.{question}"
                result = eval(code, {"subject": subject, "node": name_of(2)})
                yield from result_facts(f"{type(subject).__name__} of {names}: {question}", result)

    points = np.random.default_rng(0).normal(size=(30, 2))
    yield from result_facts("points: info()", snndb.Graph.from_points(points, 3).info())
    model = snndb.SNNClustering(3).fit(points)
    for name in "labels_", "k_", "n_features_in_":
        yield from result_facts(f"SNNClustering: {name}", getattr(model, name))


def all_facts():
    """It writes files in the current folder."""
    facts = [*name_facts(snndb, dir(snndb)), *(f"snndb.* brings {name}" for name in snndb.__all__)]
    if importlib.util.find_spec("pyspark"):
        spark = importlib.import_module("snndb.spark")
        facts += name_facts(spark, spark.__all__)
    with warnings.catch_warnings(action="ignore"):
        return [*facts, *answer_facts()]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("\n".join(all_facts()))
