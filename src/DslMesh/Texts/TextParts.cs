using DslMesh.Generator;

namespace DslMesh;

/// <summary>Parts a text into what C# declares as a [Regular] and a [Singular] method.</summary>
internal static class TextParts
{
    /// <returns>Two formulas whose sum is the given one. The regular one reads only x, y and z.</returns>
    public static (Expr Regular, Expr Singular) Of(Expr formula, Frame frame, int dimension)
    {
        (Graph graph, Point center) = (formula.Graph, frame.Center);
        Expr[] offsets = [.. Enumerable.Range(0, dimension).Select(axis => graph.Leaf(Op.X + axis) - center[axis])];
        Expr[] Legs(Op distance) => distance == Op.R ? offsets : [Along(frame.Meridian), Along(frame.Across)];
        Expr Along(Point direction) => graph.Sum(offsets.Select((offset, axis) => direction[axis] * offset));
        Expr Square(Op distance) => graph.Sum(Legs(distance).Select(leg => leg * leg));

        // Not Hypot of a Hypot, which has a kink along an axis.
        Expr Distance(Op op) => Legs(op) is [var a, var b] ? a.Apply(Op.Hypot, b) : Square(op).Apply(Op.Sqrt);
        var smooth = new SmoothFactors([center.X, center.Y, center.Z]);

        // A node in x, y and z; null if it needs an angle, or an odd power of r.
        Func<Expr, Expr?> cartesian = Expr.Memoize<Expr?>((node, visit) => node switch
        {
            _ when node.DependsOnlyOn(Dependence.Position) => node,
            { Op: Op.Multiply, Operands: [{ Op: Op.R or Op.Rho } first, var second] } when first == second => Square(first.Op),
            { Op: Op.Pow, Operands: [var basis, { IsWhole: true, Number: > 0 } exponent] }
                when exponent.Number % 2 == 0 && graph.Split(basis) is (var factor, { Op: Op.R or Op.Rho } core) =>
                (factor * factor * Square(core.Op)).Raise(0.5 * exponent),
            { Op: Op.Cutoff, Operands: [var distance, { Number: > 0 } inner, var outer] }
                when graph.Split(distance) is ({ Number: > 0 } scale, { Op: Op.R or Op.Rho } core) =>
                (scale * Distance(core.Op)).Apply(Op.Cutoff, inner, outer),

            // A pole or a root of r² is as singular as one of r.
            { Op: Op.Pow or Op.Sqrt or Op.Cbrt or Op.Log } when !smooth.Accepts(node) => null,
            { Op: Op.Divide } when node[1].DependsOn(Dependence.Radius) && !smooth.Accepts(1 / node[1]) => null,
            _ => node.Operands.Length > 0 && node.Operands.All(operand => visit(operand) is not null)
                ? node.With(operand => visit(operand)!)
                : null,
        });

        (Expr regular, Expr singular) = Expr.Memoize<(Expr Regular, Expr Singular)>((node, parts) =>
        {
            if (cartesian(node) is not null)
            {
                return (node, graph.Zero);
            }

            (Expr Regular, Expr Singular) split = node.Op switch
            {
                Op.Add => (parts(node[0]).Regular + parts(node[1]).Regular, parts(node[0]).Singular + parts(node[1]).Singular),
                Op.Multiply => Product(parts(node[0]), parts(node[1])),
                Op.Divide when cartesian(1 / node[1]) is not null =>
                    (parts(node[0]).Regular / node[1], parts(node[0]).Singular / node[1]),
                Op.Pow when node[1] is { IsWhole: true, Number: > 1 and <= Limits.LogPower } =>
                    Enumerable.Repeat(parts(node[0]), (int)node[1].Number).Aggregate(Product),
                _ => (graph.Zero, node),
            };

            // What has no regular part stays as it was written, so that a mistake in it has a place.
            return split.Regular.Is(0) ? (graph.Zero, node) : split;
        })(formula);
        return (cartesian(regular)!, singular);
    }

    /// <summary>Parts a singular formula into the terms at the point, and those along the line, which have rho in them.</summary>
    public static (Expr AtPoint, Expr AlongLine) ByPlace(Expr singular, Point center)
    {
        Graph graph = singular.Graph;
        Func<Expr, bool> hasRho = Expr.Memoize<bool>((node, visit) => node.Op == Op.Rho || node.Operands.Any(visit));
        (Expr atPoint, Expr alongLine) = Expr.Memoize<(Expr Point, Expr Line)>((node, parts) =>
        {
            (Expr Point, Expr Line) split = node switch
            {
                _ when !hasRho(node) => (node, graph.Zero),
                { Op: Op.Add } => (parts(node[0]).Point + parts(node[1]).Point, parts(node[0]).Line + parts(node[1]).Line),
                { Op: Op.Multiply } when !hasRho(node[0]) => (node[0] * parts(node[1]).Point, node[0] * parts(node[1]).Line),
                { Op: Op.Multiply or Op.Divide } when !hasRho(node[1]) =>
                    (parts(node[0]).Point.Apply(node.Op, node[1]), parts(node[0]).Line.Apply(node.Op, node[1])),
                _ => (graph.Zero, node),
            };
            return split.Point.Is(0) ? (graph.Zero, node) : split;
        })(singular);
        return (atPoint, alongLine.Substitute(node =>
            node.Op == Op.R ? SmoothFactors.DistanceFrom([center.X, center.Y, center.Z], graph) : null));
    }

    private static (Expr Regular, Expr Singular) Product((Expr Regular, Expr Singular) a, (Expr Regular, Expr Singular) b) =>
        (a.Regular * b.Regular, (a.Regular * b.Singular) + (a.Singular * (b.Regular + b.Singular)));
}
