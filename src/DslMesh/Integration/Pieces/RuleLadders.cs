namespace DslMesh;

/// <summary>A <see cref="RuleLadder{TDim}"/> for each family of rules. They hand each other the halves of pieces.</summary>
internal sealed class RuleLadders<TDim>(
    Integrand<TDim> integrand, Squares[] shells, Halver halver, CancellationToken cancellationToken)
    where TDim : struct, IDimension
{
    // In one order, so that no sum depends on what the thread did before.
    private readonly SortedList<(int, double, int), RuleLadder<TDim>> ladders = [];

    /// <summary>About how many pieces wait.</summary>
    public int Count { get; private set; }

    /// <param name="family">Null for the ordinary rules.</param>
    /// <param name="piece">The piece.</param>
    /// <param name="fields">Its fields.</param>
    /// <param name="halvings">How often rules have failed on the way to it.</param>
    public void Add(RuleFamily? family, in Piece piece, ReadOnlySpan<double> fields, int halvings)
    {
        (int, double, int) rank = family?.Rank ?? (int.MaxValue, 0, 0);
        if (!ladders.TryGetValue(rank, out RuleLadder<TDim>? ladder))
        {
            ladders[rank] = ladder = new(integrand, shells, cancellationToken) { Halver = halver, Family = family };
        }

        ladder.Add(piece, fields, halvings);
        Count++;
    }

    /// <summary>Gives the integrals of all waiting pieces to the integrand.</summary>
    public void Run()
    {
        while (Count > 0)
        {
            Count = 0;
            foreach (RuleLadder<TDim> ladder in Array.FindAll([.. ladders.Values], ladder => ladder.Count > 0))
            {
                ladder.Run();
            }
        }
    }
}
