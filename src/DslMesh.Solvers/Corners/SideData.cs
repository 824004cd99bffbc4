using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The data on a side: the fixed components of u, and for the others the load and H.</summary>
internal readonly record struct SideValues(Point Value, Point Load, double Transfer);

/// <summary>Reads the data of a form's conditions near a corner. A decomposition takes its branch from the cell.</summary>
internal sealed class SideData(Form form)
{
    private readonly ConcurrentDictionary<IDecomposition, LocalFormulas> formulas = new(ReferenceEqualityComparer.Instance);

    /// <summary>The projection onto the components that a condition fixes, in 2D.</summary>
    public static Matrix2 Held(SideCondition condition) => new(condition.Fixes(0) ? 1 : 0, 0, 0, condition.Fixes(1) ? 1 : 0);

    /// <summary>Whether the data can give u a term that grows like a power of r.</summary>
    public static bool Drives(SideCondition condition) =>
        condition.Load is not null || condition.Transfer is not null
            || condition.Values.Any(value => value is { IsConstant: false });

    /// <summary>The outward normal of a fan's end in 2D.</summary>
    public static Point Normal(FanEnd end, bool isFirst) =>
        (isFirst ? 1 : -1) * new Point(end.Ray.Direction.Y, -end.Ray.Direction.X);

    public SideValues At(SideCondition condition, int cell, Point centre, Point offset, Point normal)
    {
        (Point value, Point position) = (default, centre + offset);
        for (int component = 0; component < form.Components; component++)
        {
            double own = condition.Values[component] switch
            {
                { Formula: { } u } => On(u, cell).At(Quantity.Value, centre, offset, out _),
                var other => other?.At(position) ?? 0,
            };
            value += Axes.Along(component, double.IsFinite(own) ? own : throw condition.NotFinite(own, position));
        }

        return new SideValues(value, condition.LoadAt(position, normal), condition.TransferAt(position));
    }

    /// <summary>The data at a part of the way from a 2D fan's vertex along the facet of one of its ends.</summary>
    public SideValues Along(Fan fan, bool isFirst, double part)
    {
        (Mesh mesh, FanEnd end) = (form.Mesh, isFirst ? fan.Ends!.Value.First : fan.Ends!.Value.Last);
        (int cell, Point origin) = (Link.Cell(end.Link), mesh.Coarse.Points[mesh.Anchors[fan.Hinge[0]]]);
        Point from = mesh.Offset(fan.Hinge[0]), to = mesh.CornersFrom(cell, origin)[mesh.Cell(cell).IndexOf(end.OuterVertex)];
        Point offset = from + part * (to - from);
        return At(
            end.Condition, cell, origin, CellMap.OfCell(mesh, cell)?.Position(origin, offset) ?? offset, Normal(end, isFirst));
    }

    /// <summary>
    /// Whether some data differ between the ends right at the vertex, by more than they vary along their facets.
    /// </summary>
    public bool Jump(Fan fan, Func<SideValues, Point> part)
    {
        (Point a, Point b) = (part(Along(fan, true, 1e-8)), part(Along(fan, false, 1e-8)));
        double variation = (part(Along(fan, true, 0.382)) - a).Length + (part(Along(fan, false, 0.382)) - b).Length;
        return (a - b).Length > 0.5 * variation + 1e-9 * Math.Max(a.Length, b.Length);
    }

    /// <summary>Whether a component that both ends fix has two values at the vertex. Then u has no finite energy.</summary>
    public bool ValueJumps(Fan fan) =>
        fan.Ends is var (first, last) && Held(first.Condition) * Held(last.Condition) is var both && both != default
        && (first.Condition != last.Condition || Drives(first.Condition)) && Jump(fan, data => both * data.Value);

    private LocalFormula On(IDecomposition u, int cell)
    {
        int root = form.Mesh.CoarseCell(cell);
        Simplex corners = form.Mesh.Coarse.Corners(root);
        return formulas.GetOrAdd(u, static u => new LocalFormulas(u, static centre => centre)).On(corners[..3], root);
    }
}
