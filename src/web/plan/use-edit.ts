import { useAction } from '../api/hooks.ts';
import { EDIT_PLAN, type TripEdit } from '../api/operations/plans.ts';
import { request } from '../api/request.ts';
import { setParameters, useParameter } from '../ui/address.tsx';

export type Editing = ReturnType<typeof useEdit>;

/**
 * An edit opens a new plan at its own address, so Back undoes it. `edited` names the plan before the first edit.
 * None is taken while a plan loads, as it would be made to the plan before.
 */
export function useEdit(planId: string, loading: boolean) {
  const edited = useParameter('edited') ?? planId;
  const { error, perform } = useAction();
  async function send(change: TripEdit) {
    const { editedPlan } = await request(EDIT_PLAN, { id: planId, edits: [change] });
    setParameters({ plan: editedPlan.id, edited, trip: String(change.trip) });
  }
  return { error, edit: (change: TripEdit) => loading || perform(() => send(change)) };
}
