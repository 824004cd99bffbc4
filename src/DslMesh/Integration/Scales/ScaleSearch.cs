using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The jet of a function on a box, along one axis, in units of a step.</summary>
internal delegate Jet AxisJet(Box box, int axis, double step);

/// <summary>
/// Finds the scales of a function from its interval enclosure. Where the function varies on a length ℓ, each Taylor coefficient
/// of high order is about 1/ℓ of the one before. A feature that is narrower than its box spoils that ratio for the whole box,
/// however low it is, since an enclosure misses no point.
/// </summary>
/// <param name="axes">How many axes the boxes have.</param>
/// <param name="jet">The function.</param>
/// <param name="cancellationToken">Stops the search.</param>
internal sealed class ScaleSearch(int axes, AxisJet jet, CancellationToken cancellationToken)
{
    /// <summary>A piece may span so many ℓ: a third of a cutoff's ring, five widths of a Gaussian, 18 decay lengths.</summary>
    private const double Span = 3;

    /// <summary>A variation of this part of the function's size is lost in its rounding.</summary>
    private const double Negligible = 1e-18;

    /// <summary>A feature narrower than this part of its coordinate is blurred by their rounding.</summary>
    private const double Resolution = 1e-9;

    private const int MostBoxes = 8192;
    private const int Dives = 8;

    /// <summary>The most boxes of a feature's own size that it is worth covering with pieces.</summary>
    private const double MostCover = 3e5;

    private static readonly int Order = Monomials.Sketch.Order;

    private double leastSize;

    /// <summary>The function counts times the first coordinate to this power.</summary>
    public double Power { get; init; }

    /// <summary>No box is halved below this extent.</summary>
    public double Floor { get; init; }

    /// <summary>Boxes that another search covers.</summary>
    public Func<Box, bool>? IsExempt { get; init; }

    /// <summary>After <see cref="Over"/>, about the largest magnitude of the function.</summary>
    public double Size { get; private set; }

    /// <summary>After <see cref="Over"/>, whether the derivatives may be infinite somewhere.</summary>
    public bool MetSingularity { get; private set; }

    private enum State
    {
        Smooth,
        Rough,
        Unbounded,
    }

    public ScaleTree Over(Box box)
    {
        var root = new ScaleTree(box) { Allowed = default };
        List<ScaleTree> level = [root];
        for (int boxes = 1; level.Count > 0; boxes += level.Count)
        {
            List<ScaleTree> next = [], rough = [], unbounded = [];
            bool isLast = boxes + (2 * level.Count) > MostBoxes;
            foreach (ScaleTree node in level)
            {
                State state = Examine(node, out int axis);
                if (state != State.Smooth && isLast)
                {
                    (state == State.Rough ? rough : unbounded).Add(node);
                }
                else if (state != State.Smooth)
                {
                    (ScaleTree low, ScaleTree high) = node.Split(axis);
                    next.Add(low);
                    next.Add(high);
                }
            }

            if (isLast)
            {
                GuessScale(rough);
                GuessScale(unbounded);
                MetSingularity |= unbounded.Count > 0;
            }

            level = next;
        }

        Gather(root, root.Extents);
        return root;
    }

    private static double Length(Jet jet, double step)
    {
        double last = jet[Order].Magnitude;
        return last == 0 ? double.PositiveInfinity
            : double.IsInfinity(last) ? 0
            : step * Math.Max(jet[Order - 1].Magnitude / last, Math.Sqrt(jet[Order - 2].Magnitude / last));
    }

    /// <summary>The width beyond that of rounding.</summary>
    private static double Variation(Interval value) =>
        double.IsFinite(value.Width) ? value.Width - (1e-14 * value.Magnitude) : double.PositiveInfinity;

    private static Point With(Point point, int axis, double value) =>
        new(axis == 0 ? value : point.X, axis == 1 ? value : point.Y, axis == 2 ? value : point.Z);

    /// <summary>Sets what the node allows along each axis, 0 where that is open, and names the longest open axis.</summary>
    private State Examine(ScaleTree node, out int longest)
    {
        cancellationToken.ThrowIfCancellationRequested();
        (Box box, State state, longest) = (node.Box, State.Smooth, -1);
        if (IsExempt?.Invoke(box) == true)
        {
            node.Waive();
            return state;
        }

        (double size, double narrowest) = (0, double.PositiveInfinity);
        for (int axis = 0; axis < 3; axis++)
        {
            if (node.Allowed[axis] == 0)
            {
                double allowed = axis < axes ? Along(box, axis, ref size) : double.PositiveInfinity;
                bool isOpen = allowed < box[axis].Width;
                node.Allowed = With(node.Allowed, axis, isOpen ? 0 : allowed);
                longest = isOpen && (longest < 0 || box[axis].Width > 1.01 * box[longest].Width) ? axis : longest;
                narrowest = isOpen ? Math.Min(narrowest, allowed) : narrowest;
            }
        }

        bool isSmallest = longest >= 0 && box[longest].Width <= Math.Max(Floor, Resolution * box[longest].Magnitude);
        if (narrowest == 0 && (isSmallest || IsUnboundedAtPoints(box)))
        {
            node.Waive();
            (node.Unbounded, MetSingularity) = (node.Extents, true);
        }
        else if (isSmallest)
        {
            Close(node, box[longest].Width);
            node.Needed = narrowest;
        }
        else if (longest >= 0)
        {
            return narrowest == 0 ? State.Unbounded : State.Rough;
        }

        Size = double.IsFinite(size) ? Math.Max(Size, size) : Size;
        return state;
    }

    private double Along(Box box, int axis, ref double size)
    {
        Interval range = box[axis];
        double step = range.Width;
        Jet own = jet(box, axis, step);
        double weight = Power == 0 ? 1 : Math.Pow(box.X.Upper, Power);
        size = weight * own.Value.Magnitude;
        leastSize = Math.Max(leastSize, Interval.Abs(own.Value).Lower * (Power == 0 ? 1 : Math.Pow(box.X.Lower, Power)));

        // Whatever is narrower than the box shows in each of these.
        double hidden = Math.Min(Math.Min(own[1].Magnitude, own[Order].Magnitude), Variation(own.Value));
        if (weight * hidden <= Math.Max(Negligible * leastSize, 1e-300))
        {
            return double.PositiveInfinity;
        }

        double allowed = Span * Length(own, step);
        if (allowed >= step || allowed == 0)
        {
            return allowed;
        }

        // At the foot of a feature the function is steep only beside its own tiny size. The feature's body sets the scale.
        double from = Power == 0 ? range.Lower - step : Math.Max(range.Lower - step, range.Lower / 2);
        return Math.Max(allowed, Span * Length(jet(box.With(axis, new(from, range.Upper + step)), axis, step), step));
    }

    /// <summary>Whether the enclosure fails, by overflow or cancellation, even at the centre and the corners.</summary>
    private bool IsUnboundedAtPoints(Box box)
    {
        for (int corner = -1; corner < 1 << axes; corner++)
        {
            (Box point, bool isBounded) = (box, true);
            for (int axis = 0; axis < axes; axis++)
            {
                Interval range = box[axis];
                point = point.With(axis, corner < 0 ? range.Middle : ((corner >> axis) & 1) == 0 ? range.Lower : range.Upper);
            }

            for (int axis = 0; axis < axes && isBounded; axis++)
            {
                isBounded = Length(jet(point, axis, box[axis].Width), 1) > 0;
            }

            if (isBounded)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Boxes that are still open when the search ends get the finest scale that a few dives find.</summary>
    private void GuessScale(List<ScaleTree> open)
    {
        double scale = double.PositiveInfinity, cover = 0;
        for (int dive = 0; dive < Math.Min(Dives, open.Count); dive++)
        {
            ScaleTree start = open[(int)(open.Count * (dive * 0.6180339887 % 1))];
            scale = Math.Min(scale, 2 * Dive(new ScaleTree(start.Box) { Allowed = start.Allowed }));
        }

        foreach (ScaleTree node in open)
        {
            cover += Math.Pow(node.Extents.MaxNorm / scale, axes);
        }

        foreach (ScaleTree node in open)
        {
            Close(node, cover <= MostCover ? scale : Math.Max(scale, 2 * node.Extents.MaxNorm));
            node.Needed = cover <= MostCover ? node.Needed : scale;
        }
    }

    /// <summary>+∞ at a singularity, which has no scale, and which the rules notice from afar.</summary>
    private double Dive(ScaleTree node)
    {
        State state = Examine(node, out int axis);
        while (state != State.Smooth)
        {
            (ScaleTree low, ScaleTree high) = node.Split(axis);
            (State first, State second) = (Examine(low, out int lowAxis), Examine(high, out int highAxis));
            if (low.Unbounded != default || high.Unbounded != default)
            {
                return double.PositiveInfinity;
            }

            bool takesLow = first == second ? first != State.Smooth || low.Finest < high.Finest : first > second;
            (node, state, axis) = takesLow ? (low, first, lowAxis) : (high, second, highAxis);
        }

        return LeadsToBreak(node) ? double.PositiveInfinity : node.Finest;
    }

    /// <summary>Whether the scale of a leaf is only its distance from a break at which the derivatives are infinite.</summary>
    private bool LeadsToBreak(ScaleTree leaf)
    {
        Box around = leaf.Box;
        for (int axis = 0; axis < axes && double.IsFinite(leaf.Finest); axis++)
        {
            around = around.With(axis, around[axis] + Interval.Symmetric(2 * leaf.Finest));
        }

        for (int axis = 0; axis < axes; axis++)
        {
            if (jet(around, axis, around[axis].Width) is { Straddles: true } own && Length(own, 1) == 0)
            {
                return true;
            }
        }

        return false;
    }

    private static void Close(ScaleTree node, double allowed) => node.Allowed = new Point(
        node.Allowed.X == 0 ? allowed : node.Allowed.X,
        node.Allowed.Y == 0 ? allowed : node.Allowed.Y,
        node.Allowed.Z == 0 ? allowed : node.Allowed.Z);

    /// <summary>Passes the limits up the tree, except those that only lead down to a singularity.</summary>
    private void Gather(ScaleTree node, Point whole)
    {
        if (node is not { Low: { } low, High: { } high })
        {
            return;
        }

        Gather(low, whole);
        Gather(high, whole);
        (node.Allowed, node.Needed) = (Point.Min(low.Allowed, high.Allowed), Math.Min(low.Needed, high.Needed));
        node.Unbounded = Point.Max(low.Unbounded, high.Unbounded);

        // Pieces can follow the scales down to a point, but not along a line. Overflow leaves a wide region unbounded.
        (Point extents, Point core, Interval range) = (node.Extents, node.Unbounded, node.Box[node.Axis]);
        bool isPoint = axes > 1 ? core.MaxNorm < 1e-3 * extents.MaxNorm : Power != 0 && range.Lower == 0;
        bool isNear = range.Width <= (Power == 0 ? whole[node.Axis] : range.Upper) / 64;
        bool isSingular = core != default && core[node.Axis] < 1e-3 * range.Width;
        if ((isSingular && isNear && !isPoint) || (core != default && range.Width <= 64 * Resolution * range.Magnitude))
        {
            node.Waive();
        }
    }
}
