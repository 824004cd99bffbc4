namespace DslMesh;

/// <summary>
/// The cells around a corner in which its model holds: up to the nearest place where a side bends, ends or changes its condition,
/// or another material begins.
/// </summary>
internal sealed class Ring
{
    private readonly Form form;
    private readonly CornerRules rules;
    private readonly Junction junction;
    private readonly HashSet<int> roots;
    private readonly Dictionary<int, RingCell> known = [];
    private readonly PriorityQueue<(RingCell Cell, int Side), double> front = new();
    private readonly double[][] moduli;

    public Ring(CornerRules rules, CornerModel model)
    {
        (this.rules, form, Fan, junction) = (rules, rules.Form, model.Fan, model.Junction);
        (roots, moduli) = ([.. Fan.Cells.Select(cell => form.Mesh.CoarseCell(cell.Cell))], new double[junction.Wedges.Length][]);
        double[] angles = new double[Fan.Cells.Length + 1];
        for (int i = 0; i < angles.Length; i++)
        {
            angles[i] = i == 0 ? Fan.Start : angles[i - 1] + Fan.Cells[i - 1].Angle;
            IsBent |= Fan.Rays[i].Turn > 1e-10
                && (i == 0 || Array.Exists(junction.Wedges, wedge => Math.Abs(wedge.End - angles[i]) < 1e-10));
        }

        foreach ((int i, FanCell cell) in Fan.Cells.Index())
        {
            var placed = new RingCell(form.Mesh, cell.Cell, Fan.Hinge[0], IsBent, junction, angles[i] + cell.Angle / 2);
            rules.Materials.At(cell.Cell, Fan.Position, cell.Inward, moduli[placed.Wedge] = new double[rules.Materials.Count]);
            Add(placed);
        }

        Grow();
        Cells = [.. known.Values.Where(cell => cell.Nearest < Radius)];
        Sides.RemoveAll(side => side.Cell.NearestOn(side.Side) >= Radius);
        Inradius = Cells.Min(cell => cell.DistanceOfRim(Radius));
        TipSize = Cells.Where(cell => cell.Nearest == 0).Max(cell => cell.Furthest);
        RootSize = roots.Min(root => form.Mesh.Coarse.Sizes[root]);
    }

    public Fan Fan { get; }

    /// <summary>Whether a side or an interface is curved at the corner. The ring then keeps to the coarse cells there.</summary>
    public bool IsBent { get; }

    /// <summary>The cutoff is 0 at all vertices from this distance on.</summary>
    public double Radius { get; private set; } = double.PositiveInfinity;

    /// <summary>The cutoff is positive at all points within this distance.</summary>
    public double Inradius { get; }

    /// <summary>The reach of the cells at the corner, and the size of the smallest coarse one.</summary>
    public double TipSize { get; }

    /// <inheritdoc cref="TipSize"/>
    public double RootSize { get; }

    public RingCell[] Cells { get; }

    /// <summary>The facets with a condition.</summary>
    public List<(RingCell Cell, int Side, SideCondition Condition)> Sides { get; } = [];

    /// <summary>The moduli of a wedge at the corner.</summary>
    public double[] ModuliOf(int wedge) => moduli[wedge];

    private void Add(RingCell cell)
    {
        known[cell.Cell] = cell;
        for (int side = 0; side < 3; side++)
        {
            front.Enqueue((cell, side), cell.NearestOn(side));
        }
    }

    /// <summary>Crosses facets, the nearest first, until one cannot be crossed.</summary>
    private void Grow()
    {
        while (front.TryDequeue(out (RingCell Cell, int Side) at, out double distance) && distance < Radius)
        {
            int link = Link.To(at.Cell.Cell, at.Side);
            bool fits = form.Facets.At(link) is { } condition ? TakeSide(at.Cell, at.Side, condition) : TakeCell(at.Cell, link);
            Radius = fits || distance == 0 ? Radius : distance;
        }
    }

    private bool TakeSide(RingCell cell, int side, SideCondition condition)
    {
        bool fits = Fan.Ends is var (first, last) && (cell.NearestOn(side) == 0
            || (condition == first.Condition && LiesOn(cell, side, junction.Start))
            || (condition == last.Condition && LiesOn(cell, side, junction.Wedges[^1].End)));
        if (fits)
        {
            Sides.Add((cell, side, condition));
        }

        return fits;
    }

    private bool LiesOn(RingCell cell, int side, double ray) =>
        cell.AnglesOn(side).All(angle => Math.Abs(angle - ray) <= Fan.Rounding);

    private bool TakeCell(RingCell from, int link)
    {
        int cell = Link.Cell(form.Mesh.Neighbours[Link.Index(link, 2)]);
        if (known.TryGetValue(cell, out RingCell? met))
        {
            // Past the far end of an electrode, the two banks would meet.
            return Fan.Ends is null || Math.Abs(met.Angle - from.Angle) < Math.PI;
        }

        if (IsBent && !roots.Contains(form.Mesh.CoarseCell(cell)))
        {
            return false;
        }

        var placed = new RingCell(form.Mesh, cell, Fan.Hinge[0], IsBent, junction, from.AnglesOn(Link.Side(link)).Average());
        Wedge wedge = junction.Wedges[placed.Wedge];
        Span<double> own = stackalloc double[rules.Materials.Count];
        form.Moduli(cell, RingCell.Inside(Fan.Position, placed.At(RingCell.Centre).Offset), own);

        // The integral corrects for a material that varies, so only a large change ends the ring.
        bool fits = (form.Varies(cell)
                ? MaterialLimits.AreAlike(own, moduli[placed.Wedge], 0.7)
                    && MaterialLimits.AreAlike(moduli[placed.Wedge], own, 0.7)
                : MaterialLimits.AreAlike(own, moduli[placed.Wedge]))
            && Enumerable.Range(0, 3).SelectMany(placed.AnglesOn)
                .All(angle => Math.Abs(angle - wedge.Middle) <= wedge.Angle / 2 + Fan.Rounding);
        if (fits)
        {
            Add(placed);
        }

        return fits;
    }
}
