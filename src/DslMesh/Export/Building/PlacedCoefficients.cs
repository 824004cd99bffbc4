using DslMesh.Generator;

namespace DslMesh;

/// <summary>A coefficient as a function of the point.</summary>
/// <param name="sheet">Takes the results.</param>
/// <param name="values">The components for each group, all in one graph that is not the sheet's.</param>
/// <param name="regions">Says which group holds a point.</param>
internal sealed class PlacedCoefficient(Sheet sheet, Expr[][] values, RegionTree regions)
{
    private readonly Func<Expr, Expr> copy = sheet.Copier(default, _ => null);

    /// <summary>A function of the components.</summary>
    public Expr Of(Func<Expr[], Expr> function) => regions.Choose(sheet, group => copy(function(values[group])));

    /// <summary>Its derivative along an axis, inside each group.</summary>
    public Expr Slope(Func<Expr[], Expr> function, int axis) => Of(group => Angles.Slope(function(group), Op.X + axis));
}

/// <summary>Finds where the values of a coefficient hold. An exported f knows only the point, and no cell.</summary>
internal sealed class PlacedCoefficients(Sheet sheet, Mesh? mesh, Action<string> notice)
{
    /// <param name="name">The coefficient, for messages.</param>
    /// <param name="given">Its values.</param>
    /// <param name="standard">The value where none is given; null if one must be.</param>
    public PlacedCoefficient Place(string name, IReadOnlyList<ExportCoefficient> given, string? standard)
    {
        List<ExportCoefficient> all = [.. given.DistinctBy(value => (value.Group, value.Text))];
        if (all.FindAll(value => value.Group is null) is [var first, var second, ..])
        {
            throw new ArgumentException($"{name} is given as both {first} and {second}. Keep one.");
        }

        if (all.Find(value => value.Values.Any(part => part.LeastDimension > sheet.Dimension)) is { } spatial)
        {
            throw new ArgumentException($"{name} is {spatial}, which reads z, but u is 2D.");
        }

        if (mesh is null && all.Exists(value => value.Group is not null))
        {
            notice(all is [var only]
                ? $"No mesh says where the group {only.Group} lies, so f takes {name} = {only.Text} everywhere."
                : throw new ArgumentException($"{name} differs from group to group, so f needs the mesh that has the groups."));
        }
        else if (standard is not null && all.TrueForAll(value => value.Group is not null))
        {
            all.Add(new ExportCoefficient(standard));
        }

        var graph = new Graph();
        Func<Expr, Expr> copy =
            Expr.Memoize<Expr>((node, visit) => graph.Make(node.Op, node.Number, [.. node.Operands.Select(visit)]));
        return new PlacedCoefficient(
            sheet, [.. all.Select(value => Array.ConvertAll(value.Values, part => copy(part.Cartesian())))],
            mesh is null ? new RegionTree(0) : RegionTree.Of(mesh.Coarse, Labels(mesh.Coarse, name, all)));
    }

    /// <summary>For each cell, the position of the first value that says the same as the cell's.</summary>
    private static int[] Labels(CoarseMesh coarse, string name, List<ExportCoefficient> values)
    {
        const int None = -1;
        int[] labels = [.. Enumerable.Repeat(None, coarse.CellCount)];
        foreach (ExportCoefficient value in values.OrderBy(value => value.Group is null))
        {
            int label = values.FindIndex(other => other.Text == value.Text);
            foreach (int cell in value.Group is null ? Enumerable.Range(0, labels.Length) : CellsOf(coarse, value.Group))
            {
                labels[cell] = labels[cell] == None ? label
                    : labels[cell] == label || value.Group is null ? labels[cell]
                    : throw new ArgumentException($"{name} is both {values[labels[cell]]} and {value} in some cells. Keep one.");
            }
        }

        return Array.IndexOf(labels, None) is >= 0 and var bare
            ? throw new ArgumentException(
                $"{name} is not given for the cell at {coarse.Corners(bare).Barycentre(coarse.Dimension)}. Give one without "
                + "a group for the rest.")
            : labels;
    }

    private static IEnumerable<int> CellsOf(CoarseMesh coarse, string key)
    {
        MeshGroup[] groups = [.. coarse.CellGroups.Where(group => group.Name == key)];
        groups = groups is [] ? [.. coarse.CellGroups.Where(group => Literal.Of(group.Number) == key)] : groups;
        return groups is []
            ? throw new ArgumentException(
                $"The mesh has no cell group '{key}'; it has "
                + (coarse.CellGroups is [] ? "none." : string.Join(", ", coarse.CellGroups) + "."))
            : groups.SelectMany(group => group.Members);
    }
}
