using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Runs a formula once for each of its pieces that a set of points may reach. The hull of two pieces mixes their derivatives,
/// and so loses the cancellation within each.
/// </summary>
internal sealed class PieceChoices
{
    /// <summary>Further undecided conditions get the hull. Only a large set has so many.</summary>
    private const int MostConditions = 4;

    // Generated code calls Jet.Select with no context, so the choices reach it through the thread.
    [ThreadStatic]
    private static PieceChoices? active;

    private readonly List<object> undecided = [];
    private readonly List<bool?> choices = [];
    private readonly int outcomes;
    private int next;

    /// <param name="outcomes">Bit k is the outcome of the k-th undecided condition.</param>
    private PieceChoices(int outcomes) => this.outcomes = outcomes;

    /// <summary>The jet of each piece, continued over the whole set. Each point of the set lies in one of the pieces.</summary>
    public static IEnumerable<(Jet Jet, PieceChoices Piece)> Of(Func<Jet> formula)
    {
        var open = new Stack<(int Outcomes, int Settled)>([(0, 0)]);
        while (open.TryPop(out var path))
        {
            var piece = new PieceChoices(path.Outcomes);
            yield return (piece.On(formula), piece);
            for (int k = path.Settled; k < piece.undecided.Count; k++)
            {
                open.Push((path.Outcomes | (1 << k), k + 1));
            }
        }
    }

    /// <summary>Which side a selection takes, or null for the hull of both.</summary>
    public static bool? Choose(JetCondition condition) => active is null ? condition.Outcome : active.Next(condition);

    /// <summary>The jet of this piece on a part of the first set, even where the formula itself takes another piece.</summary>
    public Jet On(Func<Jet> formula)
    {
        (active, next) = (this, 0);
        try
        {
            return formula();
        }
        finally
        {
            active = null;
        }
    }

    // A formula is straight-line code, so every run makes the same selections in the same order.
    private bool? Next(JetCondition condition)
    {
        if (next == choices.Count)
        {
            choices.Add(condition.Outcome ?? Assume(condition.Identity!));
        }

        return choices[next++];
    }

    private bool? Assume(object condition)
    {
        if (undecided.Count < MostConditions && !undecided.Contains(condition))
        {
            undecided.Add(condition);
        }

        int bit = undecided.IndexOf(condition);
        return bit < 0 ? null : ((outcomes >> bit) & 1) == 1;
    }
}
